# One library per folder. Each names what it may use, so a wrong dependency fails to link.

find_package(PNG REQUIRED)

tamiss_module(base fmt::fmt glm::glm Threads::Threads PRIVATE PkgConfig::stb)
tamiss_embed(tamiss_base shaders assets)
tamiss_module(scene tamiss_base PRIVATE assimp::assimp nlohmann_json::nlohmann_json PkgConfig::minizip)
tamiss_module(gl tamiss_base glad PRIVATE OpenGL::EGL)
tamiss_module(surface tamiss_scene PRIVATE Eigen3::Eigen)
tamiss_module(pattern tamiss_base)
tamiss_module(settings tamiss_base PRIVATE tomlplusplus::tomlplusplus)
tamiss_module(render tamiss_gl tamiss_surface tamiss_pattern tamiss_settings)
tamiss_module(output tamiss_base PRIVATE nlohmann_json::nlohmann_json PkgConfig::stb PNG::PNG)
tamiss_module(app tamiss_render tamiss_output PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json)
tamiss_module(viewer tamiss_app PRIVATE glfw PkgConfig::imgui)
target_compile_definitions(tamiss_app PRIVATE TAMISS_VERSION="${PROJECT_VERSION}")

add_executable(tamiss app/main.cpp $<$<BOOL:${WIN32}>:app/utf8.manifest>)
target_link_libraries(tamiss PRIVATE tamiss_viewer)

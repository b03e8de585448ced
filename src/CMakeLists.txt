# One library per folder. Each names what it may use, so a wrong dependency fails to link.

tamiss_module(base fmt::fmt glm::glm Threads::Threads PRIVATE third_party::stb third_party::libwebp)
tamiss_embed(tamiss_base shaders assets)
tamiss_module(scene tamiss_base)
# tinygltf comes before assimp and Draco, since Debian's Draco exports another version of it under the same names.
tamiss_module(import tamiss_scene PRIVATE third_party::tinygltf assimp::assimp nlohmann_json::nlohmann_json third_party::minizip ZLIB::ZLIB
  meshoptimizer::meshoptimizer third_party::draco)
target_link_libraries(tamiss_import PRIVATE pugixml::pugixml ${CMAKE_DL_LIBS})
tamiss_module(gl tamiss_base glad)
if(TARGET third_party::egl)
  target_link_libraries(tamiss_gl PRIVATE third_party::egl)
  target_compile_definitions(tamiss_gl PRIVATE TAMISS_EGL)
endif()
tamiss_module(surface tamiss_scene PRIVATE Eigen3::Eigen)
tamiss_module(lines tamiss_surface)
tamiss_module(pattern tamiss_base)
tamiss_module(settings tamiss_base PRIVATE tomlplusplus::tomlplusplus)
tamiss_module(render tamiss_gl tamiss_lines tamiss_pattern tamiss_settings)
tamiss_module(output tamiss_base PRIVATE nlohmann_json::nlohmann_json third_party::stb PNG::PNG)
tamiss_module(app tamiss_import tamiss_render tamiss_output)
tamiss_module(viewer tamiss_app PRIVATE glfw third_party::imgui)
tamiss_module(cli tamiss_viewer PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json)
target_compile_definitions(tamiss_cli PRIVATE TAMISS_VERSION="${PROJECT_VERSION}")

# STEP and IGES are read by a module, which import loads only for such a file.
set(cad_module tamiss_cad${CMAKE_SHARED_MODULE_SUFFIX})
file(RELATIVE_PATH cad_folder ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/tamiss)
set_property(SOURCE import/cad_module.cpp PROPERTY COMPILE_DEFINITIONS
  TAMISS_CAD_MODULE="${cad_module}" TAMISS_CAD_FOLDER="${cad_folder}")
if(TARGET third_party::opencascade)
  file(GLOB sources CONFIGURE_DEPENDS cad/*.cpp)
  add_library(tamiss_cad MODULE ${sources})
  target_link_libraries(tamiss_cad PRIVATE tamiss_options fmt::fmt-header-only glm::glm third_party::opencascade)
  set_target_properties(tamiss_cad PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
  add_dependencies(tamiss_import tamiss_cad)
endif()

add_executable(tamiss cli/main.cpp)
# It makes UTF-8 the code page of arguments and paths. Only MSVC's linker takes it as it is.
if(MSVC)
  target_sources(tamiss PRIVATE cli/utf8.manifest)
elseif(WIN32)
  enable_language(RC)
  file(CONFIGURE OUTPUT manifest.rc CONTENT "1 24 \"${CMAKE_CURRENT_SOURCE_DIR}/cli/utf8.manifest\"\n")
  target_sources(tamiss PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/manifest.rc)
endif()
target_link_libraries(tamiss PRIVATE tamiss_cli)

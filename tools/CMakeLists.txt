# Programs that make or check the project's own assets.

file(GLOB knight_sources CONFIGURE_DEPENDS knight/*.cpp)
add_executable(make_knight ${knight_sources})
tamiss_unite(make_knight)
target_link_libraries(make_knight PRIVATE tamiss_base)

if(CMAKE_SYSTEM_NAME STREQUAL Linux)  # for the peak memory
  add_executable(mapping_bench mapping_bench.cpp)
  target_link_libraries(mapping_bench PRIVATE tamiss_import tamiss_surface assimp::assimp)
endif()

add_executable(write_shaders write_shaders.cpp)
target_link_libraries(write_shaders PRIVATE tamiss_render)

include(CheckSymbolExists)
check_symbol_exists(mallinfo2 malloc.h TAMISS_HAS_MALLINFO2)
if(TAMISS_HAS_MALLINFO2)
  add_executable(soak soak.cpp)
  target_link_libraries(soak PRIVATE tamiss_cli glfw)
endif()

# One executable for each folder, linked to the module of the same name.
include(GoogleTest)
add_custom_target(tamiss_tests)

file(GLOB folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*_test.cpp)
list(TRANSFORM folders REPLACE "/.*" "")
list(REMOVE_DUPLICATES folders)
foreach(module IN LISTS folders)
  file(GLOB sources CONFIGURE_DEPENDS ${module}/*.cpp)
  set(target ${module}_tests)
  add_executable(${target} ${sources})
  add_dependencies(tamiss_tests ${target})
  target_include_directories(${target} PRIVATE .)
  target_link_libraries(${target} PRIVATE tamiss_${module} GTest::gtest_main GTest::gmock rapidcheck)
  target_compile_definitions(${target} PRIVATE
    TAMISS_EXECUTABLE="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/tamiss" TAMISS_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  # Test code spends its time in the libraries, so optimising it only slows the build.
  target_compile_options(${target} PRIVATE $<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-O0>)
  if(module MATCHES "app|viewer")
    add_dependencies(${target} tamiss)
  endif()
  gtest_discover_tests(${target} DISCOVERY_MODE PRE_TEST PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1" TIMEOUT 300)
endforeach()

foreach(module app viewer)
  target_link_libraries(${module}_tests PRIVATE tamiss_cli)
endforeach()
target_link_libraries(app_tests PRIVATE nlohmann_json::nlohmann_json)
target_link_libraries(viewer_tests PRIVATE glfw)
target_link_options(viewer_tests PRIVATE LINKER:--wrap=glfwWindowHint,--wrap=glfwCreateWindow)
if(TARGET tamiss_cad)
  target_compile_definitions(import_tests PRIVATE TAMISS_HAS_CAD)
endif()
target_link_libraries(import_tests PRIVATE third_party::tinygltf meshoptimizer::meshoptimizer third_party::draco ZLIB::ZLIB)
target_link_libraries(surface_tests PRIVATE tamiss_import)
target_sources(lines_tests PRIVATE surface/surface_fixtures.cpp)
target_link_libraries(render_tests PRIVATE tamiss_import tamiss_output third_party::stb)

# Only the preset "fuzz" builds it.
add_executable(fuzz_import EXCLUDE_FROM_ALL fuzz/fuzz_import.cpp import/fixtures.cpp)
target_include_directories(fuzz_import PRIVATE .)
target_link_libraries(fuzz_import PRIVATE tamiss_import GTest::gmock)
target_link_options(fuzz_import PRIVATE -fsanitize=fuzzer)

# It counts allocations by replacing operator new, as the sanitizers do.
find_program(XVFB_RUN xvfb-run)
if(TARGET soak AND XVFB_RUN AND NOT CMAKE_BUILD_TYPE STREQUAL Sanitize)
  add_test(NAME SteadyFramesDoNotAllocate COMMAND ${XVFB_RUN} --auto-servernum $<TARGET_FILE:soak> 150)
endif()

cmake_minimum_required(VERSION 3.22)
project(tamiss VERSION 1.0.0 DESCRIPTION "Draws 3D models as pen-and-ink hatching in real time" LANGUAGES C CXX)

option(TAMISS_TESTS "Build the tests" ON)
option(TAMISS_WERROR "Treat compiler warnings as errors" OFF)
option(TAMISS_NO_EGL "Draw files in a hidden window even where EGL is installed" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")  # as fast here, and builds sooner
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 14)
  message(WARNING "Use GCC 14 or later: the library of MinGW's GCC 12 garbles file names that are not ASCII.")
endif()

include(cmake/Targets.cmake)
include(third_party/Dependencies.cmake)

add_subdirectory(src)
add_subdirectory(tools)
if(TAMISS_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
include(packaging/Install.cmake)

# How the project's own targets are declared.

add_library(tamiss_options INTERFACE)
target_include_directories(tamiss_options INTERFACE ${PROJECT_SOURCE_DIR}/src)
target_compile_definitions(tamiss_options INTERFACE $<$<PLATFORM_ID:Windows>:NOMINMAX _CRT_SECURE_NO_WARNINGS>)
if(MSVC)
  target_compile_options(tamiss_options INTERFACE /W4 /wd4244 /wd4267 /wd4305 /utf-8 $<$<BOOL:${TAMISS_WERROR}>:/WX>)
else()
  target_compile_options(tamiss_options INTERFACE
    -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers -fno-math-errno
    $<$<BOOL:${TAMISS_WERROR}>:-Werror>)
endif()

# Most of the compiler's time goes on library headers, so TARGET reads them once for each of its folders. The private
# names of a folder's files must therefore differ.
function(tamiss_unite target)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${TAMISS_UNITY} UNITY_BUILD_MODE GROUP)
endfunction()

# Makes the folder src/NAME the library tamiss_NAME. The other arguments go to target_link_libraries.
function(tamiss_module name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/${name}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(tamiss_${name} STATIC ${sources})
  target_link_libraries(tamiss_${name} PUBLIC tamiss_options ${ARGN})
  tamiss_unite(tamiss_${name})
endfunction()

# Compiles every file under the given folders, and the font, into TARGET, for base/embedded.hpp to serve.
function(tamiss_embed target)
  list(TRANSFORM ARGN APPEND "/*" OUTPUT_VARIABLE patterns)
  list(TRANSFORM patterns PREPEND "${PROJECT_SOURCE_DIR}/")
  file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${patterns})
  set(script ${PROJECT_SOURCE_DIR}/cmake/EmbedFile.cmake)
  foreach(name IN LISTS files ITEMS fonts/sans.ttf)
    set(input ${PROJECT_SOURCE_DIR}/${name})
    if(name STREQUAL fonts/sans.ttf)
      set(input ${TAMISS_FONT})
    endif()
    string(MAKE_C_IDENTIFIER ${name} symbol)
    set(source ${CMAKE_CURRENT_BINARY_DIR}/embedded/${symbol}.c)
    add_custom_command(OUTPUT ${source}
      COMMAND ${CMAKE_COMMAND} -DINPUT=${input} -DOUTPUT=${source} -DSYMBOL=${symbol}
              -P ${script}
      DEPENDS ${input} ${script} VERBATIM)
    target_sources(${target} PRIVATE ${source})
    string(APPEND declarations "extern const char ${symbol}[];\nextern const unsigned long ${symbol}_size;\n")
    string(APPEND entries "        {\"${name}\", {${symbol}, ${symbol}_size}},\n")
  endforeach()
  configure_file(${PROJECT_SOURCE_DIR}/cmake/embedded_index.cpp.in embedded/index.cpp @ONLY)
  target_sources(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded/index.cpp)
endfunction()

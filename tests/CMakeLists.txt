file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(tamiss_tests ${sources})
target_include_directories(tamiss_tests PRIVATE .)
target_link_libraries(tamiss_tests PRIVATE tamiss_scene GTest::gtest_main GTest::gmock rapidcheck)
# Test code spends its time in the libraries, so optimising it only slows the build.
target_compile_options(tamiss_tests PRIVATE $<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-O1>)

include(GoogleTest)
gtest_discover_tests(tamiss_tests DISCOVERY_MODE PRE_TEST PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1" TIMEOUT 300)

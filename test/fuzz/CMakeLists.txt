# Every build compiles the harness, so that it cannot rot. Only a sanitizer build links it.
add_library(tmc-fuzz-harness OBJECT Fuzzer.cpp)
target_link_libraries(tmc-fuzz-harness PUBLIC tmc-frontend)

if(TMC_SANITIZE)
  target_compile_options(tmc-ir PRIVATE -fsanitize=fuzzer-no-link)
  target_compile_options(tmc-frontend PRIVATE -fsanitize=fuzzer-no-link)
  add_executable(tmc-fuzz)
  target_link_libraries(tmc-fuzz PRIVATE tmc-fuzz-harness)
  target_link_options(tmc-fuzz PRIVATE -fsanitize=fuzzer)
endif()

cmake_minimum_required(VERSION 3.25)

# Clang 19 also cross-compiles the runtime, and matches the LLVM that tmc links.
find_program(TMC_CLANG clang-19 REQUIRED)
find_program(TMC_CLANGXX clang++-19 REQUIRED)
set(CMAKE_C_COMPILER ${TMC_CLANG} CACHE FILEPATH "")
set(CMAKE_CXX_COMPILER ${TMC_CLANGXX} CACHE FILEPATH "")
set(CMAKE_BUILD_TYPE Release CACHE STRING "")
set(CMAKE_CXX_FLAGS_RELEASE -O2 CACHE STRING "")

project(tmc VERSION 0.1.0 DESCRIPTION "An ahead-of-time compiler for Turing machines" LANGUAGES C CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

find_package(LLVM 19.1 REQUIRED CONFIG HINTS /usr/lib/llvm-19)
find_package(fmt REQUIRED)
find_package(CLI11 REQUIRED)

set(TMC_WARNINGS -Wall -Wextra -Wno-missing-field-initializers -Wno-missing-designated-field-initializers -Werror)
add_compile_options(${TMC_WARNINGS})
add_link_options(-fuse-ld=lld -Wl,--gc-sections,--as-needed)

option(TMC_SANITIZE "Build all but the freestanding runtime with ASan and UBSan, and build the fuzzer" OFF)
if(TMC_SANITIZE)
  # LLVM's libraries have no run-time type information to check against.
  set(sanitizers -fsanitize=address,undefined -fno-sanitize=vptr -fno-sanitize-recover=all)
  add_compile_options(${sanitizers} -O1 -gline-tables-only -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS)
  add_compile_options(-fsanitize-ignorelist=${PROJECT_SOURCE_DIR}/test/fuzz/ignorelist.txt)
  add_link_options(${sanitizers})
endif()

include_directories(${PROJECT_SOURCE_DIR})
include_directories(SYSTEM ${LLVM_INCLUDE_DIRS})

add_subdirectory(ir)
add_subdirectory(frontend)
add_subdirectory(runtime)
add_subdirectory(codegen)
add_subdirectory(tools/tmc)
add_subdirectory(tools/tmc-opt)
add_subdirectory(tools/package)
add_subdirectory(test)

# Parsing these is half the work of compiling a file. tools/lint does without, and so finds a missing #include.
set(common_headers <algorithm> <chrono> <functional> <map> <optional> <set> <string> <vector> <fmt/format.h>
                   <llvm/ADT/DenseMap.h> <llvm/ADT/STLExtras.h> <llvm/ADT/StringExtras.h> <llvm/ADT/StringMap.h>
                   <llvm/Support/Error.h> <llvm/Support/JSON.h> <llvm/Support/raw_ostream.h>)
# Twice, since only the first two libraries are instrumented for fuzzing.
target_precompile_headers(tmc-ir PRIVATE ${common_headers})
target_precompile_headers(tmc-frontend REUSE_FROM tmc-ir)
target_precompile_headers(tmc-image PRIVATE ${common_headers})
foreach(target tmc-cli tmc-giants tmc tmc-shapes tmc-differential)
  target_precompile_headers(${target} REUSE_FROM tmc-image)
endforeach()

# What tmc-opt uses too.
set(shared CommandLine.cpp OutputFile.cpp SourceOptions.cpp)
add_library(tmc-cli STATIC ${shared})
target_link_libraries(tmc-cli PUBLIC tmc-frontend PRIVATE CLI11::CLI11)

file(GLOB_RECURSE sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM sources ${shared})
find_package(PNG REQUIRED)
add_executable(tmc ${sources})
target_compile_definitions(tmc PRIVATE TMC_VERSION="${PROJECT_VERSION}")
target_link_libraries(tmc PRIVATE tmc-cli tmc-codegen tmc-runtime PNG::PNG)
# Relocating all of LLVM at each start would double the time of a small build.
target_link_options(tmc PRIVATE -no-pie)

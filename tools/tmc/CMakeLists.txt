file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(tmc ${sources})
target_compile_definitions(tmc PRIVATE TMC_VERSION="${PROJECT_VERSION}")
target_link_libraries(tmc PRIVATE tmc-frontend tmc-codegen tmc-runtime CLI11::CLI11)
# Relocating all of LLVM at each start would double the time of a small build.
target_link_options(tmc PRIVATE -no-pie)

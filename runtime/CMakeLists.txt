# The runtime is built twice over: freestanding for each target, to be embedded in tmc and linked into executables,
# and as an ordinary library, which gives `tmc run --interpret` the same command line and output.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
file(GLOB_RECURSE headers CONFIGURE_DEPENDS *.h)

add_library(tmc-runtime STATIC ${sources})
set_source_files_properties(Start.cpp PROPERTIES HEADER_FILE_ONLY ON)

# One translation unit lets the compiler inline across files.
list(TRANSFORM sources REPLACE "(.+)" "#include \"\\1\"\n" OUTPUT_VARIABLE includes)
list(JOIN includes "" includes)
file(CONFIGURE OUTPUT Whole.cpp CONTENT "${includes}")

foreach(architecture x86_64 aarch64)
  add_custom_command(
    OUTPUT ${architecture}.o
    COMMAND ${TMC_CLANGXX} --target=${architecture}-linux-gnu -std=c++20 -Os ${TMC_WARNINGS} -I${PROJECT_SOURCE_DIR}
            -ffreestanding -nostdlibinc -fno-exceptions -fno-rtti -fno-pic -fno-stack-protector -fno-threadsafe-statics
            -fno-unwind-tables -fno-asynchronous-unwind-tables -c Whole.cpp -o ${architecture}.o
    DEPENDS ${sources} ${headers} ${CMAKE_CURRENT_BINARY_DIR}/Whole.cpp
    COMMENT "Building the runtime for ${architecture}")
endforeach()
add_custom_target(tmc-runtime-objects DEPENDS x86_64.o aarch64.o)

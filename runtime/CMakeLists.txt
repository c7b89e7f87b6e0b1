# The runtime is built twice over: freestanding for each target, to be embedded in tmc and linked into executables,
# and as an ordinary library, with which tmc runs machines that it has not compiled.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
file(GLOB_RECURSE headers CONFIGURE_DEPENDS *.h)

add_library(tmc-runtime STATIC ${sources})
set_source_files_properties(platform/linux/Start.cpp PROPERTIES HEADER_FILE_ONLY ON)

# Most of the runtime is compiled for size, and its inner loops for speed. Each half is one translation unit.
set(hot support/Bytes.cpp engines/CodeEngine.cpp engines/TableEngines.cpp engines/WindowsEngine.cpp)
list(TRANSFORM hot PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/)
set(cold ${sources})
list(REMOVE_ITEM cold ${hot})
foreach(half hot cold)
  list(JOIN ${half} "\"\n#include \"" includes)
  file(CONFIGURE OUTPUT ${half}.cpp CONTENT "#include \"${includes}\"\n")
endforeach()

foreach(architecture x86_64 aarch64)
  set(compile ${TMC_CLANGXX} --target=${architecture}-linux-gnu -std=c++20 ${TMC_WARNINGS} -I${PROJECT_SOURCE_DIR}
              -ffreestanding -nostdlibinc -fno-exceptions -fno-rtti -fno-pic -fno-stack-protector
              -fno-threadsafe-statics -fno-unwind-tables -fno-asynchronous-unwind-tables -ffunction-sections
              -fdata-sections -fno-c++-static-destructors -c)
  add_custom_command(
    OUTPUT ${architecture}.o
    COMMAND ${compile} -O2 hot.cpp -o ${architecture}-hot.o
    COMMAND ${compile} -Os cold.cpp -o ${architecture}-cold.o
    COMMAND ${LLVM_TOOLS_BINARY_DIR}/ld.lld -r ${architecture}-hot.o ${architecture}-cold.o -o ${architecture}.o
    DEPENDS ${sources} ${headers}
    COMMENT "Building the runtime for ${architecture}")
endforeach()
add_custom_target(tmc-runtime-objects DEPENDS x86_64.o aarch64.o)

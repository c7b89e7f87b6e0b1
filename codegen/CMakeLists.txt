# The machine as data needs no backend, so whoever only runs machines in process links this alone.
file(GLOB sources CONFIGURE_DEPENDS image/*.cpp)
add_library(tmc-image STATIC ${sources})
target_link_libraries(tmc-image PUBLIC tmc-ir)

# LLVM and lld are linked statically, since loading the shared libLLVM takes longer than compiling a small machine.
# lld's own CMake targets would pull that library in, so its archives are named directly.
find_library(LLD_ELF liblldELF.a HINTS ${LLVM_LIBRARY_DIR} REQUIRED)
find_library(LLD_WASM liblldWasm.a HINTS ${LLVM_LIBRARY_DIR} REQUIRED)
find_library(LLD_COMMON liblldCommon.a HINTS ${LLVM_LIBRARY_DIR} REQUIRED)
llvm_map_components_to_libnames(llvm_libraries ${LLVM_TARGETS_TO_BUILD} lto option passes)

file(GLOB sources CONFIGURE_DEPENDS lower/*.cpp target/*.cpp)
add_library(tmc-codegen STATIC ${sources})
target_link_libraries(tmc-codegen PUBLIC tmc-image PRIVATE ${LLD_ELF} ${LLD_WASM} ${LLD_COMMON} ${llvm_libraries})
target_precompile_headers(tmc-codegen PRIVATE <llvm/IR/IRBuilder.h> <llvm/IR/Module.h> <map>)

set(runtime ${PROJECT_BINARY_DIR}/runtime)
add_dependencies(tmc-codegen tmc-runtime-objects)
set_source_files_properties(
  target/Runtimes.cpp PROPERTIES COMPILE_DEFINITIONS TMC_BUILD_DIR="${PROJECT_BINARY_DIR}" SKIP_PRECOMPILE_HEADERS ON
                                 OBJECT_DEPENDS "${runtime}/x86_64.o;${runtime}/aarch64.o;${runtime}/wasm32.o")

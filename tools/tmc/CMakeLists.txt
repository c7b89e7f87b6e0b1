# What tmc-opt uses too.
set(shared CommandLine.cpp OutputFile.cpp Program.cpp SourceOptions.cpp Stages.cpp)
add_library(tmc-cli STATIC ${shared})
target_link_libraries(tmc-cli PUBLIC tmc-frontend PRIVATE CLI11::CLI11)
set_source_files_properties(Program.cpp PROPERTIES COMPILE_DEFINITIONS TMC_VERSION="${PROJECT_VERSION}")

# What is tested without the rest.
file(GLOB giants RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS decide/giants/*.cpp)
find_library(GMP gmp REQUIRED)
add_library(tmc-giants STATIC ${giants})
target_link_libraries(tmc-giants PUBLIC tmc-image tmc-runtime ${GMP})

file(GLOB_RECURSE sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM sources ${shared} ${giants})
list(FILTER sources EXCLUDE REGEX ^page/)
add_subdirectory(page)
find_package(PNG REQUIRED)
find_library(LIBEDIT edit REQUIRED)
find_library(LIBSTB NAMES libstb.a stb REQUIRED)
find_file(TMC_FONT DejaVuSansMono.ttf PATHS /usr/share/fonts PATH_SUFFIXES truetype/dejavu dejavu TTF REQUIRED)
set_source_files_properties(draw/Lettering.cpp PROPERTIES COMPILE_DEFINITIONS TMC_FONT="${TMC_FONT}")
add_executable(tmc ${sources})
target_link_libraries(tmc PRIVATE tmc-cli tmc-codegen tmc-page tmc-runtime PNG::PNG tmc-giants ${LIBEDIT} ${LIBSTB})
# Relocating all of LLVM at each start would double the time of a small build.
target_link_options(tmc PRIVATE -no-pie)

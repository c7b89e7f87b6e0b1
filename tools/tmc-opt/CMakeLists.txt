add_executable(tmc-opt Main.cpp)
target_compile_definitions(tmc-opt PRIVATE TMC_VERSION="${PROJECT_VERSION}")
target_link_libraries(tmc-opt PRIVATE tmc-cli)

add_executable(tmc-opt Main.cpp)
target_link_libraries(tmc-opt PRIVATE tmc-cli)

add_executable(tmc-proofs RandomProofs.cpp)
target_link_libraries(tmc-proofs PRIVATE tmc-ir)

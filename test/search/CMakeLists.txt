add_executable(tmc-random-searches RandomSearches.cpp)
target_link_libraries(tmc-random-searches PRIVATE tmc-image tmc-runtime)

add_executable(tmc-long-runs LongRuns.cpp)
target_link_libraries(tmc-long-runs PRIVATE tmc-shapes tmc-giants)

add_executable(tmc-written-rules WrittenRules.cpp)
target_link_libraries(tmc-written-rules PRIVATE tmc-giants)

cmake_minimum_required(VERSION 3.25)
project(every_name CXX)

find_package(dagboot 1.0 REQUIRED)

add_executable(every_name every_name.cpp)
target_link_libraries(every_name PRIVATE dagboot::learners dagboot::engine dagboot::stats)

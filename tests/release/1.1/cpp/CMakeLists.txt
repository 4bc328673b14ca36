cmake_minimum_required(VERSION 3.25)
project(new_names CXX)

find_package(dagboot 1.1 REQUIRED)

add_executable(new_names new_names.cpp)
target_link_libraries(new_names PRIVATE dagboot::learners dagboot::engine dagboot::stats)

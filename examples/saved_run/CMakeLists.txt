cmake_minimum_required(VERSION 3.25)
project(saved_run CXX)

find_package(dagboot 1.1 REQUIRED)

add_executable(saved_run saved_run.cpp)
target_link_libraries(saved_run PRIVATE dagboot::learners)

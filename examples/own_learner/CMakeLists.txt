cmake_minimum_required(VERSION 3.25)
project(own_learner CXX)

find_package(dagboot 1.0 REQUIRED)

add_executable(own_learner own_learner.cpp)
target_link_libraries(own_learner PRIVATE dagboot::learners)

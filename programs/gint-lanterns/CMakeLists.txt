cmake_minimum_required(VERSION 3.15)
project(Lanterns)

include(GenerateG3A)
include(Fxconv)
find_package(Gint 2.11 REQUIRED)

file(GLOB SOURCES src/*.c)
file(GLOB ASSETS assets-cg/*.png assets-cg/course.txt)
fxconv_declare_assets(${ASSETS} WITH_METADATA)

add_executable(lanterns ${SOURCES} ${ASSETS})
target_compile_options(lanterns PRIVATE -Wall -Wextra -Os)
target_link_libraries(lanterns Gint::Gint)

generate_g3a(TARGET lanterns OUTPUT "Lanterns.g3a" NAME "Lanterns")

cmake_minimum_required(VERSION 3.15)
project(Lighthouse)

include(GenerateG1A)
include(Fxconv)
find_package(Gint 2.11 REQUIRED)

file(GLOB SOURCES src/*.c)
file(GLOB ASSETS assets-fx/*.png)
fxconv_declare_assets(${ASSETS} WITH_METADATA)

add_executable(lighthouse ${SOURCES} ${ASSETS})
target_compile_options(lighthouse PRIVATE -Wall -Wextra -Os)
target_link_libraries(lighthouse Gint::Gint)

generate_g1a(TARGET lighthouse OUTPUT "Lighthouse.g1a" NAME "Light")

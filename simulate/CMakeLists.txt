add_library(redoubt_simulate INTERFACE)
add_library(redoubt::simulate ALIAS redoubt_simulate)

# Tells an image's build where the interop's files are. Each platform file is empty on the other chip.
set(CCFL_INTEROP_FOLDER ${PROJECT_SOURCE_DIR}/InteropAssemblies/Ccfl.Hal.Native)
set(Ccfl.Hal.Native_INCLUDE_DIRS ${CCFL_INTEROP_FOLDER})
set(Ccfl.Hal.Native_SOURCES
    ${CCFL_INTEROP_FOLDER}/ccfl_interop.cpp
    ${CCFL_INTEROP_FOLDER}/ccfl_platform_esp32s3.cpp
    ${CCFL_INTEROP_FOLDER}/ccfl_platform_stm32f767.cpp)

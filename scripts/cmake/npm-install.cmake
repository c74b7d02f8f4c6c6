# Run with cmake -P: installs the packages that SOURCE/package-lock.json pins into FOLDER, by NPM.

file(REMOVE "${FOLDER}/installed.stamp")
file(COPY "${SOURCE}/package.json" "${SOURCE}/package-lock.json" DESTINATION "${FOLDER}")
execute_process(
  COMMAND "${NPM}" ci --omit=dev --ignore-scripts --prefer-offline --no-audit --no-fund
  WORKING_DIRECTORY "${FOLDER}" RESULT_VARIABLE status OUTPUT_QUIET)
if(NOT status EQUAL 0)
  message(FATAL_ERROR "npm could not install the packages that "
    "${SOURCE}/package.json lists. The first build needs the npm registry, or an npm cache that "
    "holds them.")
endif()
file(TOUCH "${FOLDER}/installed.stamp")

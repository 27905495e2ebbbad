# What `cmake --install` and CPack deliver.
include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/smcirc)

if(SMCIRC_PROGRAM)  # ./run builds only what its command needs.
  install(CODE "execute_process(COMMAND \"${CMAKE_COMMAND}\" --build \"${PROJECT_BINARY_DIR}\" --parallel 2 --target smcirc-man
                                COMMAND_ERROR_IS_FATAL ANY)")
endif()
install(TARGETS smcirc EXPORT smcirc-targets)
install(DIRECTORY include/smcirc TYPE INCLUDE)
install(EXPORT smcirc-targets NAMESPACE smcirc:: DESTINATION ${package_folder})
write_basic_package_version_file(smcirc-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES packaging/smcirc-config.cmake cmake/FindZ3Library.cmake cmake/FindCadicalLibrary.cmake
              ${PROJECT_BINARY_DIR}/smcirc-config-version.cmake DESTINATION ${package_folder})

# The bundled theories are compiled into the library. These copies are for reading.
install(DIRECTORY theories examples DESTINATION ${CMAKE_INSTALL_DATADIR}/smcirc)
install(DIRECTORY docs TYPE DOC)
install(FILES README.md TYPE DOC)
# The manual links to these as they stand in the source tree.
function(smcirc_link_from_manual name folder)
  get_filename_component(parent ${CMAKE_INSTALL_FULL_DOCDIR}/${name} DIRECTORY)
  file(RELATIVE_PATH target ${parent} ${folder})
  install(CODE "
    get_filename_component(link \"${CMAKE_INSTALL_DOCDIR}/${name}\" ABSOLUTE BASE_DIR \"\${CMAKE_INSTALL_PREFIX}\")
    get_filename_component(parent \"\$ENV{DESTDIR}\${link}\" DIRECTORY)
    file(MAKE_DIRECTORY \"\${parent}\")
    file(CREATE_LINK \"${target}\" \"\$ENV{DESTDIR}\${link}\" SYMBOLIC)
    list(APPEND CMAKE_INSTALL_MANIFEST_FILES \"\${link}\")")
endfunction()
smcirc_link_from_manual(examples ${CMAKE_INSTALL_FULL_DATADIR}/smcirc/examples)
smcirc_link_from_manual(theories ${CMAKE_INSTALL_FULL_DATADIR}/smcirc/theories)
smcirc_link_from_manual(include/smcirc ${CMAKE_INSTALL_FULL_INCLUDEDIR}/smcirc)

if(SMCIRC_PROGRAM)
  add_custom_command(OUTPUT smcirc.1 COMMAND smcirc-program --manual-page > smcirc.1 DEPENDS smcirc-program)
  add_custom_target(smcirc-man ALL DEPENDS smcirc.1)
  install(TARGETS smcirc-program)
  install(FILES ${PROJECT_BINARY_DIR}/smcirc.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES packaging/completion.bash RENAME smcirc
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The smcirc project")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libz3-dev, libcadical-dev, libfmt-dev") # For linking against the library.
include(CPack)

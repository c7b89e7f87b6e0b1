# What `cmake --install` installs, and the Debian package that CPack makes of it.
include(GNUInstallDirs)

install(TARGETS tmc tmc-opt)

configure_file(tmc.1.in tmc.1 @ONLY)
file(CONFIGURE OUTPUT tmc-opt.1 CONTENT ".so man1/tmc.1\n")
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/tmc.1 ${CMAKE_CURRENT_BINARY_DIR}/tmc-opt.1
        DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

# bash-completion looks for a file with the name of the command.
foreach(command tmc tmc-opt)
  install(FILES completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME ${command})
endforeach()

# Not under share/doc, which dpkg leaves out on slim systems.
install(DIRECTORY ${PROJECT_SOURCE_DIR}/examples DESTINATION ${CMAKE_INSTALL_DATADIR}/tmc)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs/ TYPE DOC)
# The font of pictures is part of tmc, and its licence asks for this.
install(FILES /usr/share/doc/fonts-dejavu-core/copyright TYPE DOC RENAME copyright-of-font OPTIONAL)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The tmc developers")
set(CPACK_PACKAGE_DESCRIPTION "tmc reads the files of many Turing machine simulators, and makes a small static
executable of each. It needs no C compiler or linker.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, graphviz, llvm-19-tools")
include(CPack)

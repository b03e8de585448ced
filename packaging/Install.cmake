# cmake --install, and the packages that cpack makes. Shaders, styles and models are inside the executable.

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME tamiss)
configure_file(${CMAKE_CURRENT_LIST_DIR}/tamiss.1.in tamiss.1 @ONLY)

install(TARGETS tamiss)
if(TARGET tamiss_cad)
  install(TARGETS tamiss_cad DESTINATION ${CMAKE_INSTALL_LIBDIR}/tamiss)
endif()
install(FILES ${PROJECT_BINARY_DIR}/tamiss.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES packaging/tamiss.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES packaging/tamiss.png DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/256x256/apps)
install(FILES packaging/tamiss.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME tamiss)
install(DIRECTORY assets/styles DESTINATION ${CMAKE_INSTALL_DATADIR}/tamiss)
install(FILES README.md LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})

set(CPACK_GENERATOR TGZ)
if(EXISTS /etc/debian_version)
  list(APPEND CPACK_GENERATOR DEB)
endif()
set(CPACK_PACKAGE_CONTACT "The tamiss developers")
set(CPACK_PACKAGE_DESCRIPTION
  "A viewer and batch renderer that hatches any mesh with free brush strokes,\nand writes PNG, PDF, video, and SVG, HPGL and G-code for pen plotters.")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_CMAKE_PROJECTS "${PROJECT_BINARY_DIR};tamiss;tamiss;/")  # without what was fetched
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS libgl1)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS fontconfig)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "ffmpeg, xdg-desktop-portal | zenity")
set(CPACK_VERBATIM_VARIABLES ON)
include(CPack)

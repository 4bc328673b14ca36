# Run as a script: turns the files below PAGE into OUTPUT, which defines html/assets.hpp.
set(code "#include \"html/assets.hpp\"\n")
foreach(kind html css js)
  file(GLOB_RECURSE paths "${PAGE}/*.${kind}")
  set(digits "")
  foreach(path IN LISTS paths)
    file(READ "${path}" content HEX)
    string(APPEND digits "${content}")
  endforeach()
  # A list of characters, since a string literal may not be this long.
  string(REGEX REPLACE "(..)" "'\\\\x\\1'," characters "${digits}")
  string(APPEND code "
std::string_view dagboot::report_${kind}() {
  static constexpr char text[] = {${characters}};
  return {text, sizeof text};
}
")
endforeach()
file(WRITE "${OUTPUT}" "${code}")

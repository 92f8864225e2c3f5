<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-insideout-problem">
    <comment>Insideout problem</comment>
    <sub-class-of type="text/plain"/>
    <icon name="insideout"/>
    <glob pattern="*.iop"/>
  </mime-type>
  <mime-type type="application/x-insideout-view">
    <comment>Insideout view</comment>
    <sub-class-of type="text/plain"/>
    <icon name="insideout"/>
    <glob pattern="*.iov"/>
    <magic><match type="string" offset="0" value="view-format = "/></magic>
  </mime-type>
<mime-type type="application/x-insideout-count">
    <comment>Insideout count</comment>
    <sub-class-of type="text/plain"/>
    <icon name="insideout"/>
    <glob pattern="*.ioc"/>
    <magic><match type="string" offset="0" value="count-format = "/></magic>
  </mime-type>
</mime-info>

<w:numbering xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">
  <w:abstractNum w:abstractNumId="0">
    <w:multiLevelType w:val="singleLevel"/>
    <w:lvl w:ilvl="0">
      <w:start w:val="1"/>
      <w:numFmt w:val="lowerLetter"/>
      <w:lvlText w:val="(%1)"/>
      <w:lvlJc w:val="left"/>
      <w:pPr><w:ind w:left="1417" w:hanging="567"/></w:pPr>
    </w:lvl>
  </w:abstractNum>
</w:numbering>

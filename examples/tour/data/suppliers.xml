<?xml version="1.0" encoding="UTF-8"?>
<suppliers>
  <supplier id="s1" country="India"/>
  <supplier id="s2" country="Japan"/>
  <supplier id="s3" country="Sri Lanka"/>
</suppliers>

<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE catalogue [
  <!ENTITY shop "Tea &#38;#38; Spice">
  <!ATTLIST item currency CDATA "EUR">
]>
<catalogue name="&shop;">
  <suppliers href="suppliers.xml"/>
  <item supplier="s1"><name>Assam (black (second flush))</name><price>7.50</price></item>
  <item supplier="s1"><name>Darjeeling (black (first flush), loose)</name><price>12.00</price></item>
  <item supplier="s2"><name>Sencha (green (steamed))</name><price>9.20</price></item>
  <item supplier="s2"><name>Hōjicha (green (roasted), loose)</name><price>8.40</price></item>
  <item supplier="s3"><name>Uva (black)</name><price>6.80</price></item>
  <item supplier="s3"><name>Cinnamon (spice (quills))</name><price>4.10</price></item>
  <item supplier="s1"><name>Masala chai (black (with cardamom &amp; ginger))</name><price>5.90</price></item>
</catalogue>

<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/graphml+xml">
    <comment>GraphML network</comment>
    <comment xml:lang="de">GraphML-Netzwerk</comment>
    <comment xml:lang="fr">réseau GraphML</comment>
    <sub-class-of type="application/xml"/>
    <glob pattern="*.graphml"/>
    <root-XML namespaceURI="http://graphml.graphdrawing.org/xmlns" localName="graphml"/>
  </mime-type>
  <mime-type type="application/x-graphmlz">
    <comment>Compressed GraphML network</comment>
    <comment xml:lang="de">Komprimiertes GraphML-Netzwerk</comment>
    <comment xml:lang="fr">réseau GraphML compressé</comment>
    <sub-class-of type="application/gzip"/>
    <glob pattern="*.graphmlz"/>
  </mime-type>
</mime-info>

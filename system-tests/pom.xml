<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.snell</groupId>
    <artifactId>snell-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>snell-system-tests</artifactId>
  <description>Tests of the whole: architecture, engines against each other, the built jars and the examples.</description>

  <dependencies>
    <dependency>
      <groupId>dev.snell</groupId>
      <artifactId>snell-app</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.snell</groupId>
      <artifactId>snell-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.snell</groupId>
      <artifactId>snell-engines-analytic</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.snell</groupId>
      <artifactId>snell-engines-lattice</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.snell</groupId>
      <artifactId>snell-engines-pde</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.snell</groupId>
      <artifactId>snell-engines-montecarlo</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.snell</groupId>
      <artifactId>snell-engines-sabr</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.snell</groupId>
      <artifactId>snell-engines-asian</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>

<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.snell</groupId>
    <artifactId>snell-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>snell-benchmarks</artifactId>
  <description>Speed beside QuantLib and finmath-lib.</description>

  <dependencies>
    <dependency>
      <groupId>dev.snell</groupId>
      <artifactId>snell-api</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.snell</groupId>
      <artifactId>snell-numerics</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.snell</groupId>
      <artifactId>snell-engines-analytic</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.snell</groupId>
      <artifactId>snell-engines-lattice</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.snell</groupId>
      <artifactId>snell-engines-pde</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.snell</groupId>
      <artifactId>snell-engines-montecarlo</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.snell</groupId>
      <artifactId>snell-engines-sabr</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.snell</groupId>
      <artifactId>snell-engines-asian</artifactId>
    </dependency>
  </dependencies>
</project>

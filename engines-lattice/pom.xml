<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.snell</groupId>
    <artifactId>snell-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>snell-engines-lattice</artifactId>
  <description>Binomial and trinomial trees.</description>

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
      <artifactId>snell-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- The tests include trees of 100,000 steps, which must fit in this heap. -->
          <argLine>-Xmx64m</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>

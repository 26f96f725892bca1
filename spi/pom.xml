<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.lambdify4j</groupId>
    <artifactId>lambdify4j-parent</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>lambdify4j-spi</artifactId>
  <name>lambdify4j SPI</name>
  <description>All that a backend, a pass or a function library needs.</description>

  <properties>
    <maven.javadoc.skip>false</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.lambdify4j</groupId>
      <artifactId>lambdify4j-ir</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>

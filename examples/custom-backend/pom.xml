<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>strict-backend</artifactId>
  <version>1</version>
  <description>A backend in a project of its own, whose kernels give the same bits on every JVM.</description>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <lambdify4j.version>1.1.0</lambdify4j.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.lambdify4j</groupId>
      <artifactId>lambdify4j-api</artifactId>
      <version>${lambdify4j.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.lambdify4j</groupId>
      <artifactId>lambdify4j-tck</artifactId>
      <version>${lambdify4j.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>strict-backend</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.6</version>
      </plugin>
    </plugins>
  </build>
</project>

<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <!-- No parent, so that importing this manages no one else's versions. -->
  <groupId>dev.lambdify4j</groupId>
  <artifactId>lambdify4j-bom</artifactId>
  <version>1.1.0</version>
  <packaging>pom</packaging>
  <name>lambdify4j BOM</name>
  <description>The versions of the lambdify4j artifacts.</description>

  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0</url>
    </license>
  </licenses>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.lambdify4j</groupId>
        <artifactId>lambdify4j-ir</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.lambdify4j</groupId>
        <artifactId>lambdify4j-parser-antlr</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.lambdify4j</groupId>
        <artifactId>lambdify4j-spi</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.lambdify4j</groupId>
        <artifactId>lambdify4j-runtime</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.lambdify4j</groupId>
        <artifactId>lambdify4j-api</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.lambdify4j</groupId>
        <artifactId>lambdify4j-backend-bytecode</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.lambdify4j</groupId>
        <artifactId>lambdify4j-backend-vector</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.lambdify4j</groupId>
        <artifactId>lambdify4j-backend-opencl</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.lambdify4j</groupId>
        <artifactId>lambdify4j-tck</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.lambdify4j</groupId>
        <artifactId>lambdify4j-spark</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>
</project>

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
  <artifactId>lambdify4j-backend-vector</artifactId>
  <name>lambdify4j vector backend</name>
  <description>Generated Vector API code. This artifact alone gives the whole CPU product.</description>

  <properties>
    <argLine>-Xmx2g --add-modules jdk.incubator.vector</argLine>
    <!-- -Dgroups=slow -DexcludedGroups=none runs the tests that take minutes. -->
    <excludedGroups>slow</excludedGroups>
    <lint.failOnWarning>false</lint.failOnWarning>
    <float.sources>${project.build.directory}/generated-sources/float</float.sources>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.lambdify4j</groupId>
      <artifactId>lambdify4j-backend-bytecode</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
      <version>9.11.1</version>
    </dependency>
    <dependency>
      <groupId>dev.lambdify4j</groupId>
      <artifactId>lambdify4j-tck</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- Java has no generics over primitives, so the f32 matrix routines are made from the f64 ones. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.2.0</version>
        <executions>
          <execution>
            <phase>generate-sources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <copy todir="${float.sources}" encoding="UTF-8">
                  <fileset dir="${project.basedir}/src/main/java" includes="**/matrix/Double*.java"/>
                  <regexpmapper from="(.*)Double(.*)" to="\1Float\2"/>
                  <filterchain>
                    <replacestring from="Double" to="Float"/>
                    <replacestring from="double" to="float"/>
                    <replacestring from="f64" to="f32"/>
                  </filterchain>
                </copy>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <version>3.6.2</version>
        <executions>
          <execution>
            <goals>
              <goal>add-source</goal>
            </goals>
            <configuration>
              <sources>
                <source>${float.sources}</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>

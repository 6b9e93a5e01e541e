<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.skewsim</groupId>
    <artifactId>skewsim-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>skewsim-bench</artifactId>
  <description>Benchmarks. Nothing here ships.</description>

  <dependencies>
    <dependency>
      <groupId>io.skewsim</groupId>
      <artifactId>skewsim-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
    </dependency>
    <dependency>
      <groupId>ca.umontreal.iro.simul</groupId>
      <artifactId>ssj</artifactId>
      <version>3.3.2</version>
    </dependency>
  </dependencies>
</project>

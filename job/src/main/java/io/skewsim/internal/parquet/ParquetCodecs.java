package io.skewsim.internal.parquet;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopCodecs;
import org.brotli.dec.BrotliInputStream;

/** The codecs that Spark ships, and Brotli for reading. */
final class ParquetCodecs implements CompressionCodecFactory {
    private final CompressionCodecFactory shipped;

    ParquetCodecs(Configuration hadoop) {
        shipped = HadoopCodecs.newFactory(hadoop, 0);
    }

    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName codec) {
        return shipped.getCompressor(codec);
    }

    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
        return codec == CompressionCodecName.BROTLI ? new Brotli() : shipped.getDecompressor(codec);
    }

    @Override
    public void release() {
        shipped.release();
    }

    private static final class Brotli implements BytesInputDecompressor {
        @Override
        public BytesInput decompress(BytesInput page, int size) throws IOException {
            try (InputStream in = new BrotliInputStream(page.toInputStream())) {
                return BytesInput.from(in.readNBytes(size));
            }
        }

        @Override
        public void decompress(ByteBuffer page, int packedSize, ByteBuffer into, int size) throws IOException {
            byte[] packed = new byte[packedSize];
            page.get(packed);
            decompress(BytesInput.from(packed), size)
                    .toInputStream()
                    .sliceBuffers(size)
                    .forEach(into::put);
        }

        @Override
        public void release() {}
    }
}

package dev.bleplab.probe.info;

import java.io.Serializable;

/**
 * A plug-in that is installed.
 *
 * @param format {@code lv2}, {@code clap} or {@code vst3}
 * @param location its URI, file or bundle
 * @param category such as "Instrument"; empty unless it is known without loading the plug-in
 */
public record Listed(String format, String location, String name, String category)
    implements Serializable {}

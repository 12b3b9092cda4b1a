package org.rolandic.core.signal;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;

/**
 * Turns each sample of a marker stream into at most one marker, live and in a recording alike. The
 * first rule that applies gives its text:
 *
 * <ol>
 *   <li>the value of the channel that the user chose;
 *   <li>the label of the channel that is not 0, where each channel stands for one annotation;
 *   <li>the value of the first channel whose label says that it holds cues;
 *   <li>the first value that is a Graz cue;
 *   <li>the first value, and as further fields the others that are no numbers.
 * </ol>
 *
 * <p>Numbers at a regular rate are a level: only a change to something other than 0 and −1 is a
 * marker. Use one decoder for each stream, on one thread.
 */
@API(status = INTERNAL)
public final class MarkerDecoder {
  /** The channel type of decoded commands. Their markers get a prefix, so that none is a cue. */
  public static final String COMMAND_TYPE = "Command";

  private static final Pattern CUE_LABEL =
      Pattern.compile("(?i)(?:cue|class|marker|trigger|event)s?(?:[ _-]?(?:code|value|name))?");

  /** Labels that name a field of an event, and so are no annotation's text. */
  private static final Pattern FIELD_LABEL =
      Pattern.compile(
          "(?i)ch(?:an|annel)?[ _]?\\d*|id|type|run|(?:cue|class|marker|trigger|event|stim|label|code"
              + "|block|trial|condition|duration|session)[ _]?(?:id|type|code|index|number|no|nr)?"
              + "|.*(?:value|time|index|number)");

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?");

  /** Outlets of single events often declare a rate; a level would have been sent again by then. */
  private static final double LEVEL_TIMEOUT_SECONDS = 1;

  private final List<String> labels;
  private final double rate;
  private final boolean numeric;
  private final boolean singlePrecision;
  private final boolean declaresAnnotations;
  private final boolean resemblesAnnotations;
  private final OptionalInt chosen;
  private final OptionalInt labelledAsCues;
  private final String prefix;
  private String level = "";
  private double lastStamp = Double.NaN;

  /**
   * For a stream with this description.
   *
   * @param rate the declared rate; 0 for an irregular stream
   * @param format as LSL spells it: {@code string}, {@code float32}, {@code int32}…
   * @param channel the label or the number, from 1, that the user chose; null to go by the rules
   * @throws BadInputException if the stream has no such channel
   */
  public MarkerDecoder(
      String type, double rate, String format, List<Channel> channels, @Nullable String channel) {
    this.rate = rate;
    labels = channels.stream().map(Channel::label).toList();
    numeric = !format.equals("string");
    singlePrecision = format.equals("float32");
    chosen = channel == null ? OptionalInt.empty() : OptionalInt.of(require(channels, channel));
    prefix = channels.get(0).type().equals(COMMAND_TYPE) ? "command_" : "";
    labelledAsCues = first(c -> CUE_LABEL.matcher(labels.get(c)).matches());
    declaresAnnotations =
        numeric
            && first(c -> labels.get(c).equals(Channel.unnamed(c))).isEmpty()
            && (isAnnotations(type) || channels.stream().allMatch(c -> isAnnotations(c.type())));
    resemblesAnnotations =
        (singlePrecision || format.equals("double64"))
            && labels.size() > 1
            && labelledAsCues.isEmpty()
            && first(c -> FIELD_LABEL.matcher(labels.get(c)).matches()).isEmpty();
  }

  /** The index of the channel with this label, in any case, or else with this number from 1. */
  public static OptionalInt find(List<Channel> channels, String channel) {
    String name = channel.strip();
    return IntStream.concat(
            IntStream.range(0, channels.size())
                .filter(c -> channels.get(c).label().equalsIgnoreCase(name)),
            IntStream.range(0, channels.size()).filter(c -> name.equals(Integer.toString(c + 1))))
        .findFirst();
  }

  /** Whether it has to guess which of several channels holds the cues. */
  public boolean guessesChannel() {
    return labels.size() > 1
        && chosen.isEmpty()
        && labelledAsCues.isEmpty()
        && !declaresAnnotations;
  }

  /**
   * The marker that the stream's next sample stands for, if any.
   *
   * @param values one for each channel; numbers in any decimal spelling
   * @param stamp in seconds, on any clock
   */
  public Optional<String> decode(List<String> values, double stamp) {
    String text = select(numeric ? values.stream().map(this::shortest).toList() : values);
    if (numeric && rate > 0) {
      boolean lapsed = stamp - lastStamp > Math.max(LEVEL_TIMEOUT_SECONDS, 3 / rate);
      boolean repeated = text.equals(level) && !lapsed;
      level = text;
      lastStamp = stamp;
      if (repeated || text.equals("0") || text.equals("-1")) {
        return Optional.empty();
      }
    }
    return text.isEmpty() ? Optional.empty() : Optional.of(prefix + text);
  }

  private String select(List<String> values) {
    if (chosen.isPresent()) {
      return values.get(chosen.getAsInt());
    }
    IntPredicate active = c -> !values.get(c).isEmpty() && !values.get(c).equals("0");
    if (declaresAnnotations) {
      return textAt(labels, first(active));
    }
    if (labelledAsCues.isPresent()) {
      return values.get(labelledAsCues.getAsInt());
    }
    OptionalInt grazCue =
        values.size() > 1 ? first(c -> isCue(values.get(c))) : OptionalInt.empty();
    if (grazCue.isPresent()) {
      return textAt(values, grazCue);
    }
    if (resemblesAnnotations && IntStream.range(0, labels.size()).filter(active).count() <= 1) {
      return textAt(labels, first(active));
    }
    return withOtherWords(values.stream().filter(value -> !value.isEmpty()).toList());
  }

  /** A number in a later channel is left out: it may count blocks, and would pass for a cue. */
  private static String withOtherWords(List<String> values) {
    return IntStream.range(0, values.size())
        .filter(c -> c == 0 || !NUMBER.matcher(values.get(c)).matches())
        .mapToObj(values::get)
        .collect(Collectors.joining(MarkerText.FIELD_SEPARATOR));
  }

  /** {@code 4.1} for {@code 4.100000000000000}; empty for what is no finite number. */
  private String shortest(String value) {
    double number = NUMBER.matcher(value).matches() ? Double.parseDouble(value) : Double.NaN;
    if (!Double.isFinite(singlePrecision ? (float) number : number)) {
      return "";
    }
    String digits = singlePrecision ? Float.toString((float) number) : Double.toString(number);
    return new BigDecimal(digits).stripTrailingZeros().toPlainString();
  }

  private OptionalInt first(IntPredicate channel) {
    return IntStream.range(0, labels.size()).filter(channel).findFirst();
  }

  private static String textAt(List<String> texts, OptionalInt channel) {
    return channel.isPresent() ? texts.get(channel.getAsInt()) : "";
  }

  private static boolean isCue(String value) {
    return GrazCode.of(value).filter(GrazCode.CUES::contains).isPresent();
  }

  private static boolean isAnnotations(String type) {
    return type.equalsIgnoreCase("annotations") || type.equalsIgnoreCase("annotation");
  }

  private static int require(List<Channel> channels, String channel) {
    return find(channels, channel)
        .orElseThrow(
            () ->
                new BadInputException(
                    Text.printable(
                        "There is no marker channel '"
                            + channel
                            + "'; the stream has "
                            + Text.list(channels.stream().map(Channel::label).toList())
                            + ".")));
  }
}

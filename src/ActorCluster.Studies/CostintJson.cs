using System.Text.Json;
using System.Text.Json.Serialization;
using ActorCluster.Networks;

namespace ActorCluster.Studies;

/// <summary>
/// The one JSON dialect of run.json, protocols and the HTTP API: snake_case names, and options in their own words.
/// </summary>
public static class CostintJson
{
    public static JsonSerializerOptions Options { get; } = Configure(new JsonSerializerOptions());

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower;
        options.NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals;
        options.RespectNullableAnnotations = true;
        options.NewLine = "\n";
        options.Converters.Add(new WordConverter<CostDomain>(CostDomain.Parse, domain => domain.ToString()));
        options.Converters.Add(new WordConverter<Prior>(Prior.Parse, prior => prior.ToString()));
        options.Converters.Add(new WordConverter<NegativeWeights>(OptionNames.Parse<NegativeWeights>, OptionNames.Of));
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false));
        return options;
    }

    private sealed class WordConverter<T>(Func<string, T> parse, Func<T, string> format) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            try
            {
                return parse(reader.GetString() ?? "");
            }
            catch (FormatException error)
            {
                throw new JsonException(error.Message, error);
            }
        }

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            writer.WriteStringValue(format(value));
    }
}

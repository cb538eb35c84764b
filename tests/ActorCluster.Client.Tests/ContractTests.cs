using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using ActorCluster.Jobs;
using ActorCluster.Networks;

namespace ActorCluster.Client.Tests;

/// <summary>The API's bodies are the job's own records, so every member of those must survive JSON.</summary>
public sealed class ContractTests
{
    [Fact]
    public void Every_member_of_a_jobs_progress_crosses_the_API() => AssertCrosses<JobProgress>();

    [Fact]
    public void Every_member_of_a_networks_result_crosses_the_API() => AssertCrosses<NetworkResult>();

    [Fact]
    public void Every_member_of_a_measures_result_crosses_the_API() => AssertCrosses<MeasureResult>();

    [Fact]
    public void Every_documented_member_of_a_result_is_still_written()
    {
        var released = JsonNode.Parse("""
            {"network":{"name":"a","file":"a.csv","file_hash":null,"exclusion":null,"matrix_hash":null,"region_order":0,
            "timepoints":null,"reading":null,"profile":null,"covariates":[]},"failure":null,"weighted_efficiency":0.5,
            "integrals":[],"curves":[{"metric":"degree","cost":0.01,"edges":1,"value":"NaN"}],
            "cutoffs":[{"metric":"degree","cutoff":0.3,"edges":2,"value":1}]}
            """).AsObject();

        var result = released.Deserialize<NetworkResult>(CostintJson.Options);

        var written = JsonSerializer.SerializeToNode(result, CostintJson.Options);
        AssertHolds(released, written.AsObject());
    }

    // An answer may gain members, at any depth.
    private static void AssertHolds(JsonObject released, JsonObject written) => Assert.All(released, member =>
    {
        Assert.True(written.TryGetPropertyValue(member.Key, out var value), member.Key);
        if (member.Value is JsonObject inner)
        {
            AssertHolds(inner, value.AsObject());
        }
        else
        {
            Assert.True(JsonNode.DeepEquals(member.Value, value), member.Key);
        }
    });

    private static void AssertCrosses<T>()
    {
        string sent = Json((T)Filled(typeof(T), new Random(1)));

        Assert.Equal(sent, Json(JsonSerializer.Deserialize<T>(sent, CostintJson.Options)));
    }

    private static string Json<T>(T value) => JsonSerializer.Serialize(value, CostintJson.Options);

    /// <summary>A value in which no member has its default.</summary>
    private static object Filled(Type type, Random random)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (type.IsEnum)
        {
            return Enum.GetValues(type).GetValue(1);
        }

        if (type == typeof(CostDomain))
        {
            return new CostDomain(0.1m, 0.5m);
        }

        if (type.IsAssignableTo(typeof(IConvertible)))
        {
            return Convert.ChangeType(random.Next(1, 250), type, CultureInfo.InvariantCulture);
        }

        if (type.IsGenericType && type.GetGenericTypeDefinition() == typeof(ImmutableArray<>))
        {
            object empty = type.GetField(nameof(ImmutableArray<>.Empty)).GetValue(null);
            return type.GetMethod(nameof(ImmutableArray<>.Add)).Invoke(empty, [Filled(type.GenericTypeArguments[0], random)]);
        }

        object value = RuntimeHelpers.GetUninitializedObject(type);
        foreach (var member in type.GetProperties().Where(member => member.CanWrite))
        {
            member.SetValue(value, Filled(member.PropertyType, random));
        }

        return value;
    }
}

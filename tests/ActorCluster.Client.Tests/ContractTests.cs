using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using ActorCluster.Jobs;
using ActorCluster.Networks;

namespace ActorCluster.Client.Tests;

/// <summary>The API's bodies are records of their own, so a member that is added inside needs a place in them.</summary>
public sealed class ContractTests
{
    [Fact]
    public void Every_member_of_a_jobs_progress_crosses_the_API() =>
        AssertCrosses<JobProgress, JobProgressBody>(JobProgressBody.Of, body => body.ToProgress());

    [Fact]
    public void Every_member_of_a_networks_result_crosses_the_API() =>
        AssertCrosses<NetworkResult, NetworkResultBody>(NetworkResultBody.Of, body => body.ToResult());

    [Fact]
    public void Every_member_of_a_submission_crosses_the_API() =>
        Assert.Equal(
            typeof(Submission).GetProperties().Select(member => member.Name),
            typeof(SubmissionBody).GetProperties().Select(member => member.Name));

    [Fact]
    public void A_line_from_release_1_is_read_and_every_member_of_it_is_still_written()
    {
        var released = JsonNode.Parse("""
            {"network":{"name":"a","file":"a.csv","file_hash":null,"exclusion":null,"matrix_hash":null,"region_order":0,
            "timepoints":null,"reading":null,"profile":null,"covariates":[]},"failure":null,"weighted_efficiency":0.5,
            "integrals":[],"curves":[{"metric":"degree","cost":0.01,"edges":1,"value":"NaN"}],
            "cutoffs":[{"metric":"degree","cutoff":0.3,"edges":2,"value":1}]}
            """).AsObject();

        var result = released.Deserialize<NetworkResultBody>(CostintJson.Options).ToResult();

        var written = JsonSerializer.SerializeToNode(NetworkResultBody.Of(result), CostintJson.Options);
        Assert.All(released, member => Assert.True(JsonNode.DeepEquals(member.Value, written[member.Key]), member.Key));
    }

    private static void AssertCrosses<TInner, TBody>(Func<TInner, TBody> send, Func<TBody, TInner> receive)
    {
        var inner = (TInner)Filled(typeof(TInner), new Random(1));

        var arrived = receive(JsonSerializer.Deserialize<TBody>(Json(send(inner)), CostintJson.Options));

        Assert.Equal(Json(inner), Json(arrived));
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
            return Convert.ChangeType(random.Next(1, 1000), type, CultureInfo.InvariantCulture);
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

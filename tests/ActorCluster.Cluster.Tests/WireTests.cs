using System.Reflection;
using System.Runtime.Serialization;
using ActorCluster.Jobs;
using ActorCluster.Networks;
using Akka.Serialization;
using Akka.TestKit.Xunit2;

namespace ActorCluster.Cluster.Tests;

public sealed class WireTests() : TestKit(Embedded.Read("actors.conf") + "akka.loglevel = off")
{
    private static readonly Type[] Families =
    [
        typeof(IWireMessage), typeof(UnitReply), typeof(JobEvent), typeof(JobState), typeof(ConsortiumEvent),
        typeof(ConsortiumState), typeof(UnitsDone),
    ];

    private int counter;

    public static TheoryData<Type> Messages => [.. new[] { typeof(JobState).Assembly, typeof(WireSerializer).Assembly }
        .SelectMany(assembly => assembly.GetTypes())
        .Where(type => !type.IsAbstract && Families.Any(type.IsAssignableTo))];

    [Theory]
    [MemberData(nameof(Messages))]
    public void Every_property_of_every_message_and_event_round_trips(Type type)
    {
        object message = Filled(type);
        var serializer = (SerializerWithStringManifest)Sys.Serialization.FindSerializerFor(message);
        object back = Sys.Serialization.Deserialize(
            serializer.ToBinary(message), serializer.Identifier, serializer.Manifest(message));
        Assert.IsType<WireSerializer>(serializer);
        Assert.IsType(type, back);
        Assert.Equal(Spell(message), Spell(back));
    }

    [Fact]
    public void Stored_results_round_trip()
    {
        var result = (MeasureResult)Filled(typeof(MeasureResult)) with { Estimate = double.NaN, Se = double.Epsilon };
        Assert.Equal(Spell(result), Spell(result.ToWire().FromWire()));
    }

    [Fact]
    public void Nothing_falls_back_to_json() =>
        Assert.Throws<SerializationException>(() => Sys.Serialization.FindSerializerFor(new LevelRange(1, 2)));

    [Theory]
    [InlineData("Password=a\"b\\c ${HOME} # d // e\nf")]
    public void Any_text_survives_as_a_setting(string text) =>
        Assert.Equal(text, Akka.Configuration.ConfigurationFactory.ParseString($"a = {ActorConfig.Quote(text)}").GetString("a"));

    private static string Spell(object value) => value switch
    {
        null or IConvertible => $"{value}",
        Measure measure => $"{measure.ToFields()}",
        System.Collections.IEnumerable items => $"[{string.Join(',', items.Cast<object>().Select(Spell))}]",
        _ => "(" + string.Join(',', value.GetType().GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Select(each => Spell(each.GetValue(value)))) + ")",
    };

    // A different value in every property, found by reflection, so that one added later cannot be left off the wire.
    private object Filled(Type type, string name = "")
    {
        var arguments = type.GenericTypeArguments;
        switch (Type.GetTypeCode(type = Nullable.GetUnderlyingType(type) ?? type))
        {
            case TypeCode.Int32 when type.IsEnum:
                return Enum.GetValues(type).GetValue(1);
            case TypeCode.String:
                return name == "MatrixHash" ? new string('a', 64) : $"text {++counter}";
            case not TypeCode.Object:
                return Convert.ChangeType(++counter % 250, type, null);
        }

        if (type == typeof(Measure))
        {
            return new TestStudy(1, 9).Plan(new AnalysisOptions { Methods = [Estimator.Mc], Nodal = true }).Spec.Measures[0];
        }

        if (type == typeof(DateTimeOffset))
        {
            return DateTimeOffset.UnixEpoch.AddDays(++counter);
        }

        if (type == typeof(ConsortiumEvent))
        {
            return Filled(typeof(SumsSent));
        }

        if (type.IsGenericType)
        {
            var empty = type.GetField("Empty").GetValue(null);
            return type.GetMethod("Add", arguments).Invoke(empty, [.. arguments.Select(argument => Filled(argument))]);
        }

        var constructor = type.GetConstructors().MaxBy(each => each.GetParameters().Length);
        object filled = constructor.Invoke(
            [.. constructor.GetParameters().Select(parameter => Filled(parameter.ParameterType, parameter.Name))]);
        foreach (var property in type.GetProperties().Where(each => each.CanWrite && each.DeclaringType == type))
        {
            if (constructor.GetParameters().All(parameter => parameter.Name != property.Name))
            {
                property.SetValue(filled, Filled(property.PropertyType, property.Name));
            }
        }

        return filled;
    }
}

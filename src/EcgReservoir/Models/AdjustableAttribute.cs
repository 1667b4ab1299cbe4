namespace EcgReservoir.Models;

/// <summary>Marks an option that is read only when detecting, so that it can be changed in a trained model.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class AdjustableAttribute : Attribute;

<!DOCTYPE node PUBLIC "-//freedesktop//DTD D-BUS Object Introspection 1.0//EN"
  "http://www.freedesktop.org/standards/dbus/1.0/introspect.dtd">
<node>
  <!-- On a display that has a glass file. Names ignore case. These calls and the raw segment calls
       share one picture. -->
  <interface name="io.seglcd1.Glass">
    <!-- Shows UTF-8 text. `.`, `,` and `:` use the glass's own mark, and the text moves off its
         alignment if that is what lands them there; failing that, the mark takes a digit. Text that
         is too long scrolls. A character with no glyph is InvalidArgs. -->
    <method name="SetText">
      <arg name="field" type="s" direction="in"/>
      <arg name="text" type="s" direction="in"/>
    </method>

    <!-- Shows a number as far right as the glass's points allow, rounded as printf rounds, with
         fewer decimals only when no position can show them. There is no negative zero. Too large,
         NaN or infinite fills the field with dashes. Returns the text shown, unpadded. -->
    <method name="SetNumber">
      <arg name="field" type="s" direction="in"/>
      <arg name="value" type="d" direction="in"/>
      <arg name="decimals" type="u" direction="in"/>
      <arg name="shown" type="s" direction="out"/>
    </method>

    <!-- Turns an icon on or off. -->
    <method name="SetIcon">
      <arg name="name" type="s" direction="in"/>
      <arg name="on" type="b" direction="in"/>
    </method>

    <!-- Lights the nearest number of steps, from 0.0 to 1.0. -->
    <method name="SetLevel">
      <arg name="bar" type="s" direction="in"/>
      <arg name="fraction" type="d" direction="in"/>
    </method>

    <!-- Blinks one field, icon or bar: 0 is off, else 0.1 to 10 Hz. Things that blink at one rate
         blink together. -->
    <method name="SetBlink">
      <arg name="name" type="s" direction="in"/>
      <arg name="hz" type="d" direction="in"/>
    </method>

    <!-- Sets several at once, all or nothing, in one pass over the wire. A field takes text, an
         icon "on" or "off", and a bar a fraction such as "0.5" or "50%". -->
    <method name="Update">
      <arg name="values" type="a{ss}" direction="in"/>
    </method>

    <!-- Covers just these names with an overlay. What lies beneath can still be written, and
         returns when the overlay ends. The highest priority wins, then the newest. With 0 seconds
         it lasts until it is dismissed or its caller leaves the bus. -->
    <method name="Show">
      <arg name="values" type="a{ss}" direction="in"/>
      <arg name="priority" type="i" direction="in"/>
      <arg name="seconds" type="d" direction="in"/>
      <arg name="id" type="u" direction="out"/>
    </method>

    <!-- Ends an overlay, whoever showed it. One that has ended already is no error. -->
    <method name="Dismiss">
      <arg name="id" type="u" direction="in"/>
    </method>

    <!-- The names of the fields. -->
    <property name="Fields" type="as" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>

    <!-- The names of the icons. -->
    <property name="Icons" type="as" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>

    <!-- The names of the bars. -->
    <property name="Bars" type="as" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>

    <!-- What each name shows now, overlays included, in the form that `Update` takes. A bar gives
         the fraction that is lit. A field whose text raw segments have changed gives "". Changes
         are announced at most 30 times a second, the last always. -->
    <property name="Values" type="a{ss}" access="read"/>

    <!-- How many overlays are in force. -->
    <property name="Overlays" type="u" access="read"/>

    <!-- The text of the glass file, from which a client can draw the panel. -->
    <property name="Source" type="s" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
  </interface>
</node>

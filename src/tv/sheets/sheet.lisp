;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; What windows and screens have in common, and the tree that they form.

(defvar all-the-screens nil "Every screen.")
(defvar main-screen nil "The black-and-white display, without the who line.")
(defvar who-line-screen nil "The strip at the bottom of the display that holds the who line.")
(defvar default-screen nil "The screen for windows that have nothing to do with the mouse.")
(defvar mouse-sheet nil "The sheet that the mouse moves on, and the default superior of new windows.")
(defvar selected-window nil "The window that gets keyboard input, or NIL. Change it with :SELECT.")
(defvar sheet-area nil "The area for windows. Areas have no effect on this machine.")

(defflavor sheet
        ((name nil) (superior nil) (inferiors nil) (exposed-inferiors nil) (priority nil)
         (x-offset nil) (y-offset nil) (width nil) (height nil)
         (left-margin-size 0) (top-margin-size 0) (right-margin-size 0) (bottom-margin-size 0)
         (integral-p nil)
         (integral-padding 0)                   ;The part of the bottom margin that INTEGRAL-P has added.
         (fills-screen-p nil)                   ;Then it goes on filling the screen when that changes size.
         (exposed-p nil) (screen-array nil) (bit-array nil) (save-bits nil) (restored-bits-p nil)
         (view-array nil)                       ;The indirect array that is SCREEN-ARRAY while exposed.
         (temporary-bit-array nil)
         (shown-parts nil)                      ;The rectangles where it can be seen although deexposed.
         (vacated-areas nil)                    ;The rectangles where inferiors have left their pixels.
         (lock nil) (lock-count 0) (lock-owner nil) (covering-windows nil)
         (output-hold-flag 1) (deexposed-typeout-action :normal) (deexposed-typein-action :normal)
         (selection-substitute nil) (blinker-list nil)
         (cursor-x 0) (cursor-y 0) (char-aluf alu-ior) (erase-aluf alu-andca)
         (font-map nil) (font-specifiers nil)
         (known-fonts nil)                      ;The standard fonts of its screen when it last looked.
         (current-font nil) (char-width 0) (line-height 0) (baseline 0) (vsp 2)
         (end-page-flag 0) (more-flag 0) (more-vpos nil)
         (more-after-wrap-p nil)                ;MORE-VPOS counts only once output has wrapped to the top.
         (tab-nchars 8) (truncate-line-out-flag 0) (right-margin-character-flag 0)
         (cr-not-newline-flag 0) (backspace-not-overprinting-flag 0))
        ()
  (:gettable-instance-variables
    name superior inferiors exposed-inferiors priority width height exposed-p screen-array bit-array
    temporary-bit-array left-margin-size top-margin-size right-margin-size bottom-margin-size
    deexposed-typeout-action selection-substitute blinker-list font-map current-font char-width line-height baseline
    vsp more-vpos)
  (:settable-instance-variables deexposed-typein-action char-aluf erase-aluf)
  (:inittable-instance-variables
    name superior priority width height integral-p save-bits deexposed-typeout-action font-map vsp tab-nchars
    truncate-line-out-flag right-margin-character-flag cr-not-newline-flag backspace-not-overprinting-flag)
  (:outside-accessible-instance-variables
    name superior inferiors exposed-inferiors priority x-offset y-offset width height
    left-margin-size top-margin-size right-margin-size bottom-margin-size integral-p integral-padding fills-screen-p
    exposed-p screen-array bit-array save-bits restored-bits-p view-array temporary-bit-array shown-parts
    vacated-areas lock lock-count lock-owner covering-windows output-hold-flag deexposed-typeout-action
    deexposed-typein-action selection-substitute blinker-list cursor-x cursor-y char-aluf erase-aluf font-map
    current-font char-width line-height baseline end-page-flag more-flag more-vpos more-after-wrap-p
    truncate-line-out-flag known-fonts)
  (:init-keywords
    :left :x :top :y :position :right :bottom :size :inside-width :inside-height :inside-size :edges
    :character-width :character-height :edges-from :minimum-width :minimum-height
    :more-p :reverse-video-p :blinker-p :blinker-flavor :blinker-deselected-visibility)
  (:method-combination
    (:pass-on (:base-flavor-last left top right bottom) :compute-margins)
    (:or :base-flavor-last :mouse-click :notice :sensitive-item-edges)
    (:append :base-flavor-last :processes))
  (:documentation "A rectangle of pixels with a cursor: what windows and screens are both made of."))

(defflavor essential-window () (sheet)
  (:init-keywords :activate-p :expose-p)
  (:documentation "A sheet that has a superior."))

(defflavor essential-activate () ()
  (:required-flavors essential-window)
  (:documentation "Lets a window join and leave its superior's inferiors."))

(defflavor essential-expose () ()
  (:required-flavors essential-window)
  (:documentation "Lets a window take and give up its place on its superior."))

(defflavor essential-set-edges () ()
  (:required-flavors essential-window)
  (:documentation "Lets a window be moved and reshaped."))

(defflavor essential-mouse () ()
  (:required-flavors sheet)
  (:documentation "Lets a window or a screen own the mouse."))

(defflavor minimum-window ()
           (essential-expose essential-activate essential-set-edges essential-mouse essential-window)
  (:documentation "The flavor that every window is built on."))

(defmethod (sheet :print-self) (stream &rest ignore)
  (si:printing-random-object (self stream :no-pointer)
    (format stream "~S ~A" (type-of self) name)))

;;; The tree

(defun sheet-active-p (sheet)
  "True if SHEET is a screen or is among its superior's inferiors."
  (let ((superior (sheet-superior sheet)))
    (or (null superior) (not (null (memq sheet (sheet-inferiors superior)))))))

(defun sheet-exposable-p (sheet)
  "True if SHEET is exposed, or would be if its superior had a screen array."
  (let ((superior (sheet-superior sheet)))
    (if superior
        (not (null (memq sheet (sheet-exposed-inferiors superior))))
        (sheet-exposed-p sheet))))

(defun sheet-visible-p (sheet)
  "True if SHEET and all its ancestors are exposed."
  (do ((each sheet (sheet-superior each)))
      ((null each) t)
    (unless (sheet-exposed-p each)
      (return nil))))

(defun sheet-get-screen (sheet)
  "The screen at the top of SHEET's ancestors."
  (if (sheet-superior sheet)
      (sheet-get-screen (sheet-superior sheet))
      sheet))

(defun sheet-me-or-my-kid-p (sheet me)
  "True if SHEET is ME or one of its descendants."
  (do ((each sheet (sheet-superior each)))
      ((null each) nil)
    (when (eq each me)
      (return t))))

(defun map-over-sheet (function sheet)
  "Calls FUNCTION on SHEET and on each of its active descendants."
  (funcall function sheet)
  (dolist (inferior (sheet-inferiors sheet))
    (map-over-sheet function inferior)))

(defun map-over-sheets (function)
  "Calls FUNCTION on every screen and every active window."
  (dolist (screen all-the-screens)
    (map-over-sheet function screen)))

(defun map-over-exposed-sheet (function sheet)
  "Calls FUNCTION on SHEET and on each of its exposed descendants."
  (funcall function sheet)
  (dolist (inferior (sheet-exposed-inferiors sheet))
    (when (sheet-exposed-p inferior)
      (map-over-exposed-sheet function inferior))))

(defun map-over-exposed-sheets (function)
  "Calls FUNCTION on every screen and window that is visible."
  (dolist (screen all-the-screens)
    (when (sheet-exposed-p screen)
      (map-over-exposed-sheet function screen))))

(defmethod (sheet :active-p) ()
  (sheet-active-p self))

(defmethod (sheet :exposable-p) ()
  (sheet-exposable-p self))

;;; A window asks its superior before it does certain things, so that a frame can decide for its panes.

(defvar *unasked-sheet* nil "A window that the system is acting on, and that need not ask its superior.")

(defun send-unasked (window operation &rest arguments)
  "Sends a message that WINDOW is to obey without asking its superior."
  (let ((*unasked-sheet* window))
    (lexpr-send window operation arguments)))

(defun sheet-may-p (window question)
  "True if WINDOW's superior agrees to QUESTION, an operation such as :INFERIOR-EXPOSE."
  (or (eq window *unasked-sheet*)
      (send (sheet-superior window) question window)))

(defmethod (sheet :inferior-expose) (ignore) t)
(defmethod (sheet :inferior-deexpose) (ignore) t)
(defmethod (sheet :inferior-bury) (ignore) t)
(defmethod (sheet :inferior-select) (ignore) t)
(defmethod (sheet :inferior-set-edges) (&rest ignore) t)

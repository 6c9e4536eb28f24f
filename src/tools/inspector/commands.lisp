;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; The Inspector's commands.

(defun inspect-exit (ignore)
  "Leaves the Inspector."
  (throw 'inspect-command-loop nil))

(defun inspect-return (frame)
  "Leaves the Inspector with a value."
  (throw 'inspect-command-loop (values (ask-for-object frame "Value to return (type a form, or click):") t)))

(defun inspect-decache (frame)
  "Shows the objects as they are now."
  (send frame :set-history (send frame :history)))

(defun inspect-modify (frame &optional (slot (ask-for-slot frame "Click on the slot to change.")))
  "Gives a slot a new value."
  (modify-slot frame slot)
  (inspect-decache frame))

(defun inspect-clear (frame)
  "Forgets the history."
  (send frame :set-history nil))

(defun inspect-set-backslash (frame)
  "Makes an object the value of the symbol \."
  (set '\ (ask-for-object frame "Value for \ (type a form, or click):")))

(defun inspect-scroll (frame direction)
  "Scrolls the newest object by a windowful."
  (let ((pane (send frame :get-pane 'newest)))
    (scroll-with-wheel pane (* direction (max 1 (1- (sheet-number-of-inside-lines pane)))))))

(defun inspect-next-page (frame)
  "Scrolls the newest object forward."
  (inspect-scroll frame 1))

(defun inspect-previous-page (frame)
  "Scrolls the newest object back."
  (inspect-scroll frame -1))

(defun inspect-back (frame)
  "Drops the newest object, going back to the one before."
  (send frame :set-history (rest (send frame :history))))

(defun inspect-print (frame)
  "Prints the value of a form without inspecting it."
  (format t "~&~A" (concise-string (ask-for-object frame "Evaluate:")))
  (inspect-decache frame))

(defun inspect-break (frame)
  "Gives the whole frame to a breakpoint, until Resume."
  (send frame :set-listening-p t)
  (unwind-protect (let ((kbd-intercepted-characters kbd-standard-intercepted-characters))
                    (break "in the Inspector"))
    (send frame :set-listening-p nil)
    (inspect-decache frame)))

(defvar *inspect-keys*
        '((inspect-exit #\end #\c-z) (inspect-next-page #\c-v) (inspect-previous-page #\m-v) (inspect-back #\c-p)
          (inspect-print #\quote #\c-q) (inspect-break #\break) (inspect-decache #\clear-screen #\c-l)
          (inspect-help #\help))
  "Each element is a function of the frame, followed by the keys that call it.")

(defun inspect-help (ignore)
  "Shows this help."
  (with-pop-up-text (stream "Inspector Help")
    (format stream "The Inspector shows the parts of Lisp objects. The newest object is at the bottom.~@
                    Type a form to inspect its value; *, ** and *** are the three newest objects.~2%~
                    On any object:~@
                    ~2@TLeft~24TInspects it.~@
                    ~2@TMiddle~24TInspects it, and keeps the object that it is in just above.~@
                    ~2@TRight~24TInspects the function that it names or holds.~@
                    ~2@THyper-Left~24TChanges the slot on that line, as Modify does.~2%Keys:~%")
    (loop for (command . keys) in *inspect-keys*
          do (format stream "  ~{~:C~^, ~}~24T~A~%" keys (documentation command)))))

(defun inspect-key-command (key)
  "The function that KEY calls in the Inspector, or NIL."
  (first (rass #'memq key *inspect-keys*)))

(defun underlying-function (object)
  "The function that OBJECT names or holds, or OBJECT itself."
  (cond ((dynamic-closure-p object) (closure-function object))
        ((ignore-errors (fdefinedp object)) (fdefinition object))
        (t object)))

(defun inspect-click (frame blip)
  "Acts on a click on a value or a slot."
  (destructuring-bind (ignore ignore pane click) blip
    (multiple-value-bind (object picked-p) (blip-object blip)
      (let ((source (send-if-handles pane :inspection)))
        (when (and source (= (click-button click) 1))
          (send frame :inspect (inspection-object source))))
      (if picked-p
          (send frame :inspect (if (= (click-button click) 2) (underlying-function object) object))
        (beep)))))

(defun inspect-blip (frame blip)
  "Acts on what the mouse has done in FRAME."
  (send frame :take-keyboard)
  (selectq (first blip)
    (:menu (funcall (send (fourth blip) :execute (second blip)) frame))
    ((:value :slot) (inspect-click frame blip))
    (:modify (inspect-modify frame (second blip)))
    (:line-area (if (= (fourth blip) 2)
                    (send frame :set-history (remq (second blip) (send frame :history)))
                  (send frame :inspect (inspection-object (second blip)))))))

(defmethod (inspect-pane :mouse-click) (ignore ignore y)
  (let ((line (send self :line-at y)))
    (when (and line (ldb-test %%kbd-hyper (%click-shifts)))
      (let ((slot (send self :item-of-number (+ top-item line))))
        (unless (stringp slot)
          (send self :force-kbd-input (list :modify slot)))
        t))))

(defun inspect-one-command (frame)
  "Reads a command in FRAME and obeys it."
  (send frame :set-sensitivity '(:value :slot)
        "L: Inspect this.  M: Inspect it and keep this object in view.  R: Inspect its function.")
  (destructuring-bind (* ** ***) (loop for inspection in (firstn 3 (send frame :history))
                                       collect (and inspection (inspection-object inspection)))
    (fresh-line)
    (multiple-value-bind (input kind)
        (let ((kbd-intercepted-characters (remq (assq #\break kbd-intercepted-characters) kbd-intercepted-characters)))
          (read-form-or-click #'inspect-key-command))
      (ecase kind
        (:form (send frame :inspect (eval input)))
        (:key (funcall (inspect-key-command input) frame))
        (:blip (inspect-blip frame input))))))

(defun inspect-command-loop (frame)
  "Runs the Inspector in FRAME until the user leaves it. After Return, returns the value chosen and T."
  (let ((*terminal-io* (send frame :get-pane 'interactor))
        (*standard-input* si:syn-terminal-io)
        (*standard-output* si:syn-terminal-io)
        (*query-io* si:syn-terminal-io)
        (*package* *package*)
        (rubout-handler nil))
    (catch 'inspect-command-loop
      (do-forever
        (with-command-errors-printed ("the Inspector")
          (inspect-one-command frame))))))

(defun inspect-top-level (frame)
  "What the process of an Inspector does."
  (format (send frame :get-pane 'interactor) "~&Type a form to inspect its value, or Help.")
  (do-forever
    (inspect-command-loop frame)
    (deselect-and-maybe-bury-window frame)))

(defun inspect (&optional (object nil object-p))
  "Shows the parts of OBJECT in the Inspector until the user types End. Returns OBJECT, or what Return is given."
  (using-resource (frame inspect-frame-resource default-screen)
    (send frame :lay-out-panes)
    (io-buffer-clear (send frame :io-buffer))
    (when object-p
      (send frame :inspect object))
    (window-call (frame :deactivate)
      (multiple-value-bind (value chosen-p) (inspect-command-loop frame)
        (if chosen-p value object)))))

(add-system-key #/I 'inspect-frame "Inspector")
(add-to-system-menu-programs-column "Inspect" '(select-or-create-window-of-flavor 'inspect-frame)
                                    "Select the Inspector, to look inside Lisp objects.")
(add-to-system-menu-create-menu "Inspect" 'inspect-frame "An Inspector, to look inside Lisp objects.")

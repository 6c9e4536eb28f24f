;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Initialization lists: forms to evaluate when some event happens. An entry is (name form done-p source-file).

(defvar once-only-initialization-list nil "Run when added, and never again.")
(defvar system-initialization-list nil "Run when added, and first of all at each boot.")
(defvar cold-initialization-list nil "Run at each cold boot.")
(defvar warm-initialization-list nil "Run at each boot, after the cold ones.")
(defvar before-cold-initialization-list nil "Run before a world is saved.")
(defvar site-initialization-list nil "Run when added, and when the site changes.")
(defvar site-option-initialization-list nil "Run when added, and when site options may have changed.")
(defvar full-gc-initialization-list nil "Accepted for old programs; the collector announces nothing.")
(defvar after-flip-initialization-list nil "Accepted for old programs; the collector announces nothing.")
(defvar after-full-gc-initialization-list nil "Accepted for old programs; the collector announces nothing.")
(defvar login-initialization-list nil "Run by LOGIN.")
(defvar logout-initialization-list nil "Run by LOGOUT.")

(defvar initialization-keywords
        '((:once once-only-initialization-list first)
          (:once-only once-only-initialization-list first)
          (:system system-initialization-list first)
          (:cold cold-initialization-list)
          (:warm warm-initialization-list)
          (:before-cold before-cold-initialization-list)
          (:site site-initialization-list now)
          (:site-option site-option-initialization-list now)
          (:full-gc full-gc-initialization-list)
          (:after-flip after-flip-initialization-list)
          (:after-full-gc after-full-gc-initialization-list)
          (:login login-initialization-list)
          (:logout logout-initialization-list))
  "The keywords that name initialization lists. Each element is (keyword variable [default-time]).")

(defun decode-initialization-keywords (keywords list-name)
  "Returns the name of the list that KEYWORDS mean, and when they say to evaluate a form that is added."
  (let ((time :normal))
    (dolist (keyword (if (and keywords (atom keywords)) (list keywords) keywords))
      (let ((entry (ass #'string-equal keyword initialization-keywords)))
        (cond (entry (setq list-name (second entry)
                           time (or (third entry) time)))
              ((mem #'string-equal keyword '(:normal :first :now :redo)) (setq time keyword))
              (t (ferror nil "~S is not a keyword for initializations." keyword)))))
    (values (or list-name 'warm-initialization-list) (intern (string time) "KEYWORD"))))

(defun run-initialization (entry flag)
  (eval (second entry))
  (setf (third entry) flag))

(defun add-initialization (name form &optional keywords list-name)
  "Puts FORM under NAME at the end of an initialization list, or replaces the form of that name.
KEYWORDS name the list (:COLD, :WARM, :ONCE, :LOGIN...) unless LIST-NAME does, and may say when to evaluate FORM:
:NORMAL with the rest of the list, :NOW, :FIRST (now, unless it has been) or :REDO (again with the rest)."
  (multiple-value-bind (list-name time) (decode-initialization-keywords keywords list-name)
    (unless (boundp list-name)
      (set list-name nil))
    (putprop list-name t 'initialization-list)
    (let ((entry (assoc name (symeval list-name))))
      (if entry
          (setf (second entry) form)
        (setq entry (list name form nil sys:fdefine-file-pathname))
        (set list-name (append (symeval list-name) (list entry))))
      (selectq time
        (:now (run-initialization entry t))
        (:first (unless (third entry) (run-initialization entry t)))
        (:redo (setf (third entry) nil))))
    name))

(defun delete-initialization (name &optional keywords list-name)
  "Removes the initialization NAME from the list that KEYWORDS or LIST-NAME name."
  (let ((list-name (decode-initialization-keywords keywords list-name)))
    (set list-name (remq (assoc name (symeval list-name)) (symeval list-name)))
    nil))

(defun initializations (list-name &optional redo-flag (flag-value t))
  "Evaluates, in order, the forms on a list that are not marked as done, or all of them with REDO-FLAG.
Each is then marked with FLAG-VALUE."
  (dolist (entry (symeval list-name))
    (when (or redo-flag (not (third entry)))
      (catch-error-restart ((error) "Give up the initialization ~A." (first entry))
        (run-initialization entry flag-value)))))

(defun reset-initializations (list-name)
  "Marks every form on a list as not done."
  (dolist (entry (symeval list-name))
    (setf (third entry) nil)))
